// The link to the test's subject, which listens on the abstract socket $PROPERTY_SOCKET.
#ifndef CLI_PROPERTY_RELAY_H
#define CLI_PROPERTY_RELAY_H

// Waits until the subject has started.
void relay_connect(void);

// Both lines end in a newline. The reply lasts until the next call.
char *relay_ask(const char *line);

// Asks from within the plug-in's own function of that name, which a library of quorem's also has.
// Returns NULL if the library's function ran instead.
char *relay_ask_through(const char *namesake, const char *line);

#endif
