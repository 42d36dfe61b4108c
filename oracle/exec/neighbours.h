// Cases that tell why a subject is silent on another: a trivial one, and smaller ones of its shape.
#ifndef QUOREM_ORACLE_EXEC_NEIGHBOURS_H
#define QUOREM_ORACLE_EXEC_NEIGHBOURS_H

#include "oracle/exec/child.h"

// Makes a trivial case of the operation, with the settings of `like`. False if their contract
// admits none that is easily found.
bool qr_make_trivial(qr_case *trivial, qr_op op, const qr_case *like);

// The seconds that `c` may take, judged by ever larger copies of it in a fresh process: slowness is
// a slope, which earns it more time, and a loop is a cliff, which does not. Gives up when `silent`,
// the child that is at work on `c`, has news.
double qr_timeout_by_neighbours(qr_child *silent, const qr_case *c, double deadline);

#endif
