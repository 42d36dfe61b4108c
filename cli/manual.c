// Prints the man page or the bash completion, from the tables that the parser reads.
#include <string.h>

#include "cli/usage.h"
#include "fuzz/run/version.h"
#include "oracle/case/clauses.h"

static void print_roff(const char *text) {
  for (bool line_start = true; *text; line_start = *text++ == '\n') {
    if (line_start && *text == '.')
      fputs("\\&", stdout);
    if (*text == '-' || *text == '\'' || *text == '^')
      fputs(*text == '-' ? "\\-" : *text == '^' ? "\\(ha" : "\\(aq", stdout);
    else
      putchar(*text);
  }
}

static void print_tag(const char *bold, const char *italic) {
  fputs(".TP\n\\fB", stdout);
  print_roff(bold);
  printf("\\fR \\fI%s\\fR\n", italic ? italic : "");
}

static void print_man_option(const qr_option *option) {
  print_tag(option->name, option->value);
  print_roff(option->summary);
  if (option->choices) {
    fputs(": ", stdout);
    print_roff(option->choices);
  }
  const char *separator = ".\nFor ";
  for (qr_verb verb = 0; verb < QR_VERB_COUNT; verb++) {
    if (qr_option_applies(option, verb)) {
      printf("%s%s", separator, qr_verb_usages[verb].name);
      separator = ", ";
    }
  }
  puts(".");
}

static void print_man_page(void) {
  printf(".TH QUOREM 1 \"\" \"quorem %s\"\n"
         ".SH NAME\nquorem \\- find faults in the division of integers and polynomials\n"
         ".SH SYNOPSIS\n.B quorem\n.I VERB\n.RI [ ARGUMENT ...]\n.RI [ OPTION ...]\n"
         ".SH DESCRIPTION\nquorem gives hard cases to a subject and judges each result by the\n"
         "identity that defines it. The subject is its own self-checking core, FLINT and GMP,\n"
         "or a command or plug-in of yours.\n.SH VERBS\n",
         qr_quorem_version());
  for (qr_verb verb = 0; verb < QR_VERB_COUNT; verb++) {
    const qr_verb_usage *usage = &qr_verb_usages[verb];
    print_tag(usage->name, usage->arguments);
    printf("%s.\n", usage->summary);
    print_roff(usage->details);
    fputs(".IP\n.EX\nquorem ", stdout);
    print_roff(usage->example);
    puts("\n.EE");
  }
  puts(".SH OPTIONS");
  qr_option option;
  for (size_t i = 0; qr_option_at(&option, i); i++)
    print_man_option(&option);
  printf(".SH EXIT STATUS\n.nf\n%s.fi\n"
         ".SH SEE ALSO\nThe manual, in share/doc/quorem under the installation's prefix.\n",
         qr_exit_code_help);
}

static void print_completion(void) {
  puts("# bash completion for quorem\n_quorem() {\n"
       "  local word=${COMP_WORDS[COMP_CWORD]} verb=${COMP_WORDS[1]} choices=\n"
       "  [[ $verb == corpus ]] && ((COMP_CWORD > 2)) && verb+=\" ${COMP_WORDS[2]}\"\n"
       "  ((COMP_CWORD == 1)) && verb=\n  case $verb in");
  qr_option option;
  char verbs[128] = "", corpus_verbs[128] = "";
  for (qr_verb verb = 0; verb < QR_VERB_COUNT; verb++) {
    const char *name = qr_verb_usages[verb].name, *space = strchr(name, ' ');
    char *list = space ? corpus_verbs : verbs;
    snprintf(list + strlen(list), sizeof verbs - strlen(list), "%s ", space ? space + 1 : name);
    printf("    '%s') [[ $word == -* ]] && choices='", name);
    for (size_t i = 0; qr_option_at(&option, i); i++) {
      if (qr_option_applies(&option, verb))
        printf("%s ", option.name);
    }
    puts("--help' ;;");
  }
  printf("    corpus) choices='%s' ;;\n    *) choices='%scorpus --help --version' ;;\n  esac\n"
         "  case ${COMP_WORDS[COMP_CWORD-1]} in\n    eval) choices='%s' ;;\n",
         corpus_verbs, verbs, qr_clause_named(qr_span_of("--op"))->choices);
  for (size_t i = 0; qr_option_at(&option, i); i++) {
    if (option.choices)
      printf("    %s) choices='%s' ;;\n", option.name, option.choices);
  }
  puts("  esac\n  mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$word\")\n}\n"
       "complete -o default -F _quorem quorem");
}

int main(int argc, char **argv) {
  const char *wanted = argc == 2 ? argv[1] : "";
  if (strcmp(wanted, "man") == 0)
    print_man_page();
  else if (strcmp(wanted, "bash") == 0)
    print_completion();
  else
    return fputs("usage: manual man|bash\n", stderr), 2;
  return 0;
}
