# For clusters that offer conda: conda env create --file envs/conda.yaml
name: vaxalloc
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint lock.txt
      - --editable ..[slurm]
