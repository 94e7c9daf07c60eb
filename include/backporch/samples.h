#ifndef BACKPORCH_SAMPLES_H
#define BACKPORCH_SAMPLES_H

#include "base.h"

#endif
