#ifndef BACKPORCH_ENCODE_H
#define BACKPORCH_ENCODE_H

#include "base.h"

#endif
