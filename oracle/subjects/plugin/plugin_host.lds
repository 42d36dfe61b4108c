{
  __sanitizer_cov_*;
  __sancov_lowest_stack;
};
