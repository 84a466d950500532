# SPDX-License-Identifier: GPL-2.0
"""The build machine's half of the bench."""
