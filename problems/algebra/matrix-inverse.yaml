title: Solving two equations with a matrix
statement: |
  The equations $3x + 2y = 4$ and $5x + 4y = 6$ can be written with the matrix $M$ whose rows are
  $(3, 2)$ and $(5, 4)$.
parts:
  - id: determinant
    prompt: Find the determinant of $M$.
    hint: It combines the products along the two diagonals.
    reference: 2
    marks: 1
    mistakes:
      - answer: 22
        feedback: The two products are not added.
    examples:
      - {answer: 12 - 10, score: 1}
  - id: inverse
    prompt: Find the inverse of $M$. Type a matrix by rows, as [[a, b], [c, d]], or in LaTeX.
    hint: Check your answer by multiplying it by $M$.
    reference: '[[2, -1], [-5/2, 3/2]]'
    follows: '[[4, -2], [-5, 3]]/determinant'
    marks: 3
    mistakes:
      - answer: '[[4, -2], [-5, 3]]'
        credit: 0.5
        feedback: This is the adjugate. The determinant has not been used.
      - answer: '[[1/3, 1/2], [1/5, 1/4]]'
        feedback: A matrix is not inverted entry by entry.
    examples:
      - {answer: '\frac{1}{2}\begin{pmatrix} 4 & -2 \\ -5 & 3 \end{pmatrix}', score: 3}
      - {answer: '[[2/11, -1/11], [-5/22, 3/22]]', given: {determinant: 22}, score: 3, finding: follow-through}
  - id: solution
    prompt: Solve the equations. Give the pair $(x, y)$, in round brackets.
    hint: Apply the inverse to the column of right sides.
    reference: (2, -1)
    also: [x = 2 and y = -1]
    marks: 2
    mistakes:
      - answer: (-7, 5)
        credit: 0.25
        feedback: The inverse goes on the left of the column. You have used its transpose.
    examples:
      - {answer: '(4/2, -2/2)', score: 2}
      - {answer: 'x = 2, y = -1', score: 2}
      - {answer: '(-1, 2)', score: 0}
