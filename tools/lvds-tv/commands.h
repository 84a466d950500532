/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. argv[0] is the command's name; the result is an enum exit_code. */
#ifndef LVDS_TV_COMMANDS_H
#define LVDS_TV_COMMANDS_H

int check_main(int argc, char **argv);
int doctor_main(int argc, char **argv);
int gather_main(int argc, char **argv);
int pattern_main(int argc, char **argv);

#endif
