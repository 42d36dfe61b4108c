// One lasting copy of each immutable value, so that equal values are the same pointer and nobody
// has to own them. A pointer means nothing in another process: send the value's text instead.
#ifndef QUOREM_SUPPORT_INTERN_H
#define QUOREM_SUPPORT_INTERN_H

// A total order on the values of one type. It also tells that type from the others.
typedef int qr_value_order(const void *a, const void *b);

// The kept value that equals `value`, or NULL. Takes logarithmic time.
const void *qr_interned(const void *value, qr_value_order *order);

// Keeps `value`, which is on the heap and equals no kept one, until the program ends. Returns it.
const void *qr_intern(const void *value, qr_value_order *order);

#endif
