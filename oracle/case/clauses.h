// The clauses of a contract. Each is one row of a table, from which come its option and help, its
// place in a `#:` comment, its member of a plug-in's set-up, and its check.
#ifndef QUOREM_ORACLE_CASE_CLAUSES_H
#define QUOREM_ORACLE_CASE_CLAUSES_H

#include "oracle/case/contract.h"

// The C type of a clause's member in quorem_options.
typedef enum { QR_NO_MEMBER, QR_TEXT_MEMBER, QR_INT_MEMBER, QR_SIZE_MEMBER } qr_member_kind;

typedef struct qr_clause qr_clause;

struct qr_clause {
  const char *name;    // as an option: "--dividend"
  const char *value;   // "SET"; NULL for a switch, whose value in a comment is `yes`
  const char *summary; // for the help
  const char *choices; // the values, parted by spaces, if there are few; otherwise NULL
  qr_member_kind member_kind;
  size_t member; // its offset in quorem_options

  // Narrows the contract by the value, or sets its rule. If the value is malformed, appends the
  // cause and returns false.
  bool (*read)(const qr_clause *self, qr_contract *contract, qr_span value, qr_buffer *error);
  // Appends the value that a finding must carry, or nothing.
  void (*print)(const qr_clause *self, qr_buffer *out, const qr_contract *contract);
  // Sets this clause's part of `met`, in which the earlier rows have set theirs. May be NULL.
  void (*meet)(const qr_clause *self, qr_contract *met, const qr_contract *a, const qr_contract *b);
  // Whether one field of a case keeps the clause. NULL if the clause is about results.
  bool (*admits)(const qr_clause *self, const qr_contract *contract, const qr_case *c,
                 const qr_field *field);

  // Whether the clause can make a difference to a case of the operation. NULL if it always can.
  bool (*applies)(const qr_clause *self, const qr_contract *contract, qr_op op);

  qr_role role;         // of a clause that is a set
  const char *if_empty; // what is wrong if that set is empty
  size_t flag;          // of a switch: the offset of its bool in qr_contract
};

// In the order in which they are printed. The row after the last has no name.
extern const qr_clause qr_clauses[];

// NULL if no clause has this name.
const qr_clause *qr_clause_named(qr_span name);

// As the clause's `read`, for a value as a person typed it.
bool qr_parse_clause(qr_contract *contract, const char *name, const char *value, qr_buffer *error);

// Appends each clause that a finding must carry, after a space: ` --type=u32 --zero=-1,a`.
void qr_print_contract(qr_buffer *out, const qr_contract *contract);

// Whether every field of the case keeps every clause.
bool qr_clauses_admit(const qr_contract *contract, const qr_case *c);

#endif
