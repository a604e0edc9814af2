/* For OpenBlasTest: other libraries in the process. */
#if defined(RUNTIME)

/* As a libgcc_s that is newer than any. */
int from_the_future(void) { return 42; }

#elif defined(PLUGIN)

int from_the_future(void);

int answer(void) { return from_the_future(); }

#else

/* Uses OpenBLAS while the process exits, as a thread may that was in it when main returned. */
float (*dot)(int count, const float* x, int x_step, const float* y, int y_step);

__attribute__((destructor)) static void use_late(void) { dot(1, &(float){1}, 1, &(float){1}, 1); }

#endif
