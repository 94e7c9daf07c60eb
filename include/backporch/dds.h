#ifndef BACKPORCH_DDS_H
#define BACKPORCH_DDS_H

#include "base.h"

#endif
