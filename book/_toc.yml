format: jb-book
root: index
parts:
  - caption: Manual
    chapters:
      - glob: manual/*
  - caption: Assessments
    chapters:
      - glob: kinds/*
  - caption: Validation
    chapters:
      - glob: validation/*
