#ifndef BACKPORCH_SPECTRUM_H
#define BACKPORCH_SPECTRUM_H

#include "base.h"

#endif
