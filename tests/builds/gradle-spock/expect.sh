# shellcheck shell=bash
needs "${GRADLE:-gradle9}"
repairs_to 'load <= limit' 'shop.GateSpec#a load of #load fits: #ok[1] shop.GateSpec#the last loads'
stays_warm
