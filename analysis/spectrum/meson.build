library_deps += [dependency('fftw3'), cc.find_library('fftw3_threads')]
library_sources += files('convolver.c', 'peaks.c', 'spectrum.c', 'spectrum_plot.c')
