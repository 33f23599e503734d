# shellcheck shell=bash
repairs_to 'load <= limit' shop.GateTest#atLimit
