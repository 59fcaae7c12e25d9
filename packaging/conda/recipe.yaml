# rattler-build build --recipe packaging/conda --channel conda-forge --output-dir target/conda
context:
  version: 0.1.0

recipe:
  name: projdeg
  version: ${{ version }}

source:
  path: ../..

outputs:
  - package:
      name: projdeg
    build:
      script:
        env:
          CARGO_PROFILE_RELEASE_OPT_LEVEL: ${{ env.get("CARGO_PROFILE_RELEASE_OPT_LEVEL", default="3") }}
        content:
          - packaging/install --prefix "$PREFIX"
          - rm "$PREFIX/lib/libprojdeg.a"
    requirements:
      build:
        - ${{ compiler("c") }}
        - ${{ stdlib("c") }}
        - ${{ compiler("rust") }}
      run_exports:
        - ${{ pin_subpackage("projdeg", upper_bound="x") }}
    tests:
      - script: projdeg "$PREFIX/share/doc/projdeg/examples/example-5-1.txt" | grep -F '12h^2 + 8h^3 + 5h^4'

  - package:
      name: projdeg-python
    build:
      noarch: python
      script:
        env:
          PROJDEG_BUNDLE: none
        content: python -m pip install --no-deps --no-build-isolation .
    requirements:
      host:
        - python >=3.10
        - pip
        - hatchling >=1.27
      run:
        - python >=3.10
        - projdeg >=${{ version }}
    tests:
      - script: python -c "import projdeg; assert projdeg.euler('x*y - z^2') == 2"

about:
  summary: Characteristic classes and algebraic degrees of a scheme, from its ideal
  license: MIT OR Apache-2.0
  license_file:
    - LICENSE-MIT
    - LICENSE-APACHE
    - LICENSE-THIRD-PARTY
