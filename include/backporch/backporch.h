/* All of libbackporch. */
#ifndef BACKPORCH_H
#define BACKPORCH_H

#include "base.h"
#include "capture.h"
#include "dac.h"
#include "dds.h"
#include "decode.h"
#include "encode.h"
#include "encoder.h"
#include "input.h"
#include "inspect.h"
#include "measure.h"
#include "pattern.h"
#include "pll.h"
#include "report.h"
#include "samples.h"
#include "sdi.h"
#include "setting.h"
#include "spectrum.h"
#include "standard.h"
#include "vectors.h"
#include "vga.h"

#endif
