// The adapters and the plug-in headers, built into the program so that init needs no installation.
#ifndef QUOREM_CLI_INIT_FILES_H
#define QUOREM_CLI_INIT_FILES_H

typedef struct {
  const char *name; // without its folder
  const char *text;
} qr_embedded_file;

extern const qr_embedded_file qr_embedded_files[];

#endif
