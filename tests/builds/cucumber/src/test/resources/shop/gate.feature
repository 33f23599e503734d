Feature: The gate
  Scenario Outline: A load
    Then a load of <load> fits: "<fits>"
    Examples:
      | load | fits  |
      | 1    | true  |
      | 5    | true  |
      | 6    | false |
