# conda supplies Python; the packages come from pip, at the versions pinned in requirements.txt.
name: bvalue
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -c requirements.txt
      - jupyterlab
      - jupytext
      - matplotlib
      - nbval
      - numpy
      - pandas
      - scipy
      - -e .[lab,test]
