/* Memory for frames and long tables. */
#ifndef CORE_MEMORY_H
#define CORE_MEMORY_H

#include <stddef.h>

/* As malloc, but aligned, and in huge pages where the system has them: that saves a page fault for
 * every 4 KiB, and most misses of the TLB. */
void *allocate_large(size_t bytes);

#endif
