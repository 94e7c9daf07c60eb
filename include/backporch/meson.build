public_headers = [
  'backporch.h',
  'base.h',
  'encode.h',
  'encoder.h',
  'input.h',
  'inspect.h',
  'pattern.h',
  'report.h',
  'samples.h',
  'setting.h',
  'standard.h',
]
install_headers(public_headers, subdir: 'backporch')
