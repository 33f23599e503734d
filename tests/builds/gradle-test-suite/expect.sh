# shellcheck shell=bash
needs "${GRADLE:-gradle9}"
repairs_to 'years >= 18' demo.AgeIntegrationTest#eighteen
stays_warm
