test_programs += {
  'report': files('report.c'),
  'setting': files('setting.c'),
  'workers': files('workers.c'),
}
