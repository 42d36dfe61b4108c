// Makes a library's use of stale memory show at once, and in the same way in every process.
#ifndef QUOREM_ORACLE_LIBRARIES_STALE_MEMORY_H
#define QUOREM_ORACLE_LIBRARIES_STALE_MEMORY_H

// Between the two calls, GMP moves each block that it resizes, and overwrites what it gives up.
// FLINT's integers get their memory from GMP.
void qr_start_spoiling_memory(void);
void qr_stop_spoiling_memory(void);

#endif
