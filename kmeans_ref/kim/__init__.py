"""Kim (2015), "Variable Selection and Outlier Detection for Automated K-means Clustering".

Read the modules in this order:

1. `ward` builds a hierarchy of clusters, and `mojena` reads the number of clusters from it.
2. `two_stage` starts k-means from those clusters. Kim calls this TStep-KM.
3. `mahalanobis` measures how far a row is from a cluster, and `outliers` flags the far rows.
4. `selection` compares the variables, which are the columns of the table.
5. `automated` puts all of this together as the paper's Steps 0 to 8.
"""
