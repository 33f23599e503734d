# shellcheck shell=bash
needs "${GRADLE:-gradle9}"
repairs_to 'load <= limit' 'shop.GateTest#fits[2]'
stays_warm
