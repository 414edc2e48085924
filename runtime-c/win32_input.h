#pragma once

#ifdef _WIN32
/* Sets kw_argv to the arguments in UTF-8. Those that `main` got are in a code page, which loses characters. */
void kw_split_command_line(void);
#endif
