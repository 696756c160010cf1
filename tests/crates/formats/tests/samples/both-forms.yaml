tree:
  hfix_version: 1
  nodes:
  - Stmt: Pass
  - Value:
      Num: 1
  - Value:
      Num: 2
  - Value:
      Record:
        a: 1
        b: 2
  - Stmt:
      Print:
        line: 7
        node: 3
  - Value:
      Num: 3
  - Block:
      stmts:
      - 0
      - 4
      tail: 5
  roots:
  - 6
store:
  hfix_version: 1
  nodes:
  - Stmt: Pass
  - Value:
      Num: 1
  - Value:
      Num: 2
  - Value:
      Record:
        a: 1
        b: 2
  - Stmt:
      Print:
        line: 7
        node: 3
  - Value:
      Num: 3
  - Block:
      stmts:
      - 0
      - 4
      tail: 5
  - Value:
      Record:
        twice: 5
  roots: []
term:
  If:
    test:
      Same:
        Bool:
        - 'True'
        - IsZero:
            Int: 0
    then:
      Sum:
      - Call:
          name: f
          with:
          - k
          - - Int: -1
            - Lit: 2
      - Add:
        - Int: 3
        - Int: 4
    otherwise:
      Sum: []
any:
  Bool:
    IsZero:
      Int: 1
