library_sources += files('cairo.c', 'library.c', 'sndfile.c', 'zimg.c')

link_early = get_option('default_library') == 'static'
library_args += link_early ? ['-DLINK_EARLY'] : []
library_deps += cc.find_library('dl', required: false)
foreach name : ['cairo', 'sndfile', 'zimg']
  found = dependency(name)
  library_deps += link_early ? found : found.partial_dependency(compile_args: true, includes: true)
  library_args += '-D@0@_FOLDER="@1@"'.format(name.to_upper(),
    found.get_variable(pkgconfig: 'libdir', default_value: '/usr/lib'))
endforeach
