// The `Key = value` stanzas of OpenSSL's, BoringSSL's and Botan's vector files.
#ifndef QUOREM_ORACLE_CASE_TEXT_VECTORS_H
#define QUOREM_ORACLE_CASE_TEXT_VECTORS_H

#include "oracle/case/text/reader.h"

typedef struct qr_stanza_layout qr_stanza_layout;

typedef struct {
  bool botan;
  size_t spacing;                 // blank lines inside a stanza: 1 in a double-spaced file
  const qr_stanza_layout *layout; // of Botan's current section; NULL if that holds no divisions
  bool in_section;
} qr_vector_reader;

// The one operation that is written as OpenSSL's stanzas.
extern const qr_op qr_openssl_op;

// Whether the text is a vector file. If so, readies the reader for its start.
bool qr_vectors_begin(qr_vector_reader *reader, qr_lines lines);

qr_read_result qr_read_stanza(qr_vector_reader *reader, qr_lines *lines, qr_reading *reading,
                              qr_file_entry *entry, qr_buffer *error);

#endif
