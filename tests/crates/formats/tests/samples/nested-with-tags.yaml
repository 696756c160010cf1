!Add
- !Int 1
- !Sum
  - !Int 2
