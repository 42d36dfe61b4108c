// Finding the files that are installed beside this program.
#ifndef QUOREM_SUPPORT_INSTALLATION_H
#define QUOREM_SUPPORT_INSTALLATION_H

// PREFIX/relative, where this program is PREFIX/bin/quorem. The caller frees it.
char *qr_installed_path(const char *relative);

#endif
