public_headers = [
  'backporch.h',
  'base.h',
  'capture.h',
  'dds.h',
  'decode.h',
  'encode.h',
  'encoder.h',
  'input.h',
  'inspect.h',
  'measure.h',
  'pattern.h',
  'report.h',
  'samples.h',
  'setting.h',
  'spectrum.h',
  'standard.h',
]
install_headers(public_headers, subdir: 'backporch')
