# shellcheck shell=bash
repairs_to 'load >= 5' shop.CartTest#fullAtFive
