/* An installation under root/ of the scratch folder. */
#ifndef TESTS_RELEASE_STAGED_H
#define TESTS_RELEASE_STAGED_H

#include "tests/support/testing.h"

/* Put in front of a command, this makes it see the installation. */
#define INSTALLED ". ./environment && "

static inline int stage_installation(void **state)
{
    return enter_scratch_folder(state) ||
           run_shell(
               "meson install -C \"${BACKPORCH%%/*/*}\" --no-rebuild --destdir \"$PWD/root\" && "
               "PREFIX=$(dirname \"$(dirname \"$(find \"$PWD/root\" -path '*/bin/backporch')\")\") "
               "&& "
               "lib=$(dirname \"$(find \"$PWD/root\" -name libbackporch.so)\") && "
               "sed -i \"s,^prefix=.*,prefix=$PREFIX,\" $lib/pkgconfig/backporch.pc && "
               "echo export PREFIX=$PREFIX HDL=$PREFIX/share/backporch/hdl LIBDIR=$lib "
               "PATH=$PREFIX/bin:'\"$PATH\"' PKG_CONFIG_PATH=$lib/pkgconfig >environment")
               ->exit_status;
}

#endif
