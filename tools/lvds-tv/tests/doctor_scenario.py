# SPDX-License-Identifier: GPL-2.0
"""Running `lvds-tv doctor` on a made-up machine, and reading its findings."""
import json
from typing import Optional

from doctor_machine import Machine
from tool import equal, lvds_tv

Finding = dict[str, Optional[str]]


def examine(machine: Machine, *device: str) -> list[Finding]:
    done = lvds_tv("doctor", "--json", "--root", str(machine.root), *device)
    report = json.loads(done.stdout)
    findings: list[Finding] = report["findings"]
    statuses = [finding["status"] for finding in findings]
    equal((done.returncode, report["problems"], report["unknown"]),
          (int("problem" in statuses), statuses.count("problem"),
           statuses.count("unknown")))
    for finding in findings:
        equal(bool(finding["cure"]), finding["status"] != "ok")
    return findings


def expect(machine: Machine, *wanted: str, device: str = "") -> None:
    """Each wanted is "status check|words|...". Nothing else may be amiss."""
    findings = examine(machine, *device.split())
    for want in wanted:
        head, *words = want.split("|")
        matches = [f for f in findings
                   if f"{f['status']} {f['check']}" == head and
                   all(word in f"{f['text']} {f['cure']}" for word in words)]
        if not matches:
            raise AssertionError(f"no '{want}' among {findings}")
        findings.remove(matches[0])
    equal([f for f in findings if f["status"] != "ok"], [])
