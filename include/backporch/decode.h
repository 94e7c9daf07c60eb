#ifndef BACKPORCH_DECODE_H
#define BACKPORCH_DECODE_H

#include "base.h"

#endif
