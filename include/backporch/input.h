#ifndef BACKPORCH_INPUT_H
#define BACKPORCH_INPUT_H

#include "base.h"

#endif
