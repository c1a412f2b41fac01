title: Transient conduction by Laplace transform
problems:
  - heated-slab.yaml
  - driven-slab.yaml
