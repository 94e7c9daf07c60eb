/* All of libbackporch. */
#ifndef BACKPORCH_H
#define BACKPORCH_H

#include "base.h"
#include "encode.h"
#include "encoder.h"
#include "input.h"
#include "inspect.h"
#include "pattern.h"
#include "report.h"
#include "samples.h"
#include "setting.h"
#include "standard.h"

#endif
