# shellcheck shell=bash
repairs_to 'load <= limit' 'shop.GateTest#the limit fits'
stays_warm
