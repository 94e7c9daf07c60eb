#ifndef BACKPORCH_INSPECT_H
#define BACKPORCH_INSPECT_H

#include "base.h"

#endif
