"""scikit-learn in the wide benchmark, with a 2 GB cache: `sklearn-wide.py FORM TASK`. FORM is dense or sparse."""
import json
import re
import sys
import time

import numpy
from scipy.sparse import csr_matrix
from sklearn.svm import SVC, LinearSVC


def megabytes(key):
    with open("/proc/self/status") as status:
        return int(re.search(key + r":\s*(\d+)", status.read())[1]) / 1024


numbers = numpy.fromfile(sys.argv[2])
count, columns, query_count, kernel = map(int, numbers[:4])
gamma, c = numbers[4], numbers[7]
rows, labels, queries = numpy.split(numbers[10:], [count * columns, count * (columns + 1)])
rows, queries = rows.reshape(count, columns), queries.reshape(query_count, columns)
if sys.argv[1] == "sparse":
    rows, queries = csr_matrix(rows), csr_matrix(queries)

model = LinearSVC(C=c, dual=False) if kernel == 0 else SVC(gamma=gamma, C=c, cache_size=2000)
before, start = megabytes("VmRSS"), time.perf_counter()
model.fit(rows, labels)
fitted, peak = time.perf_counter(), megabytes("VmHWM")
predictions = model.predict(queries)
outcome = dict(fitSeconds=fitted - start, predictSeconds=time.perf_counter() - fitted, megabytes=peak - before)
print(json.dumps(dict(outcome, predictions=predictions.tolist())))
