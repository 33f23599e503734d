---
BugID: SHOP-12
Summary: Café total is wrong
Labels: {Description: nested}
Description: |-
  Calling getTotal on a List<String> gives a naïve sum, see docs.

  {noformat}
  if (a < b) return cartSize;
  {noformat}
