format: jb-book
root: index
parts:
  - caption: Start here
    chapters:
      - file: manual/getting-started
      - file: manual/worked-example
      - file: manual/girth-weld
      - file: manual/vessel-seam
      - file: manual/from-class-to-campaign
  - caption: Manual
    chapters:
      - file: manual/case-files
      - file: manual/data-files
      - file: manual/results
      - file: manual/panels
      - file: manual/reports
      - file: manual/registers
      - file: manual/upgrading
  - caption: Assessments
    chapters:
      - file: kinds/flaw
      - file: kinds/sn
      - file: kinds/fatigue
      - file: kinds/joint
      - file: kinds/inspection
      - file: kinds/markov
      - file: kinds/steel
      - file: kinds/composite
      - file: kinds/calibration
      - file: kinds/fit
  - caption: Shared methods
    chapters:
      - file: manual/geometries
      - file: manual/stresses
      - file: manual/neighbours
      - file: manual/acceptance
      - file: manual/reliability
  - caption: Evidence and limits
    chapters:
      - file: manual/limits
      - file: manual/ways-to-fail
      - file: evidence
      - file: validation/puatatsananon2006
        sections:
          - file: validation/puatatsananon2006_fatigue
          - file: validation/puatatsananon2006_programs
      - file: validation/burdekin2002
        sections:
          - file: validation/burdekin2002_flaws
      - file: validation/dnv_os_c501
      - file: validation/walbridge2007
      - file: validation/markov_sn
      - file: validation/errata
      - file: validation/reliability_benchmarks
      - file: validation/finite_elements
      - file: manual/physical-tests
        sections:
          - file: validation/experiments_toughness
          - file: validation/experiments_weld_lives
          - file: validation/experiments_crack_paths
          - file: validation/experiments_bursts
          - file: validation/experiments_detection
  - caption: Reference
    chapters:
      - file: reference/keys
        sections:
          - file: reference/flaw
          - file: reference/sn
          - file: reference/fatigue
          - file: reference/joint
          - file: reference/inspection
          - file: reference/markov
          - file: reference/steel
          - file: reference/composite
          - file: reference/calibration
          - file: reference/fit
      - file: reference/units
      - file: reference/python
        sections:
          - glob: reference/python/*
      - file: bibliography
      - file: manual/performance
      - file: manual/architecture
