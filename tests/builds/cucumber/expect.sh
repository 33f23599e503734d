# shellcheck shell=bash
repairs_to 'load <= limit' 'shop.FeaturesTest#Example #1.2[7]'
stays_warm
