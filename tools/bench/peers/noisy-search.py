"""Optuna's TPE, or a Gaussian process on scikit-learn, in the noisy benchmark. The argument is tpe or gp.

A line of JSON on stdin starts a run. The peer then prints {"x"} and reads its value, once for each call. At each budget
it also prints {"answer": {"x", "y"}}.
"""
import json
import sys
import warnings

import numpy as np
import optuna
from scipy.stats import norm
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern, WhiteKernel

warnings.simplefilter("ignore")
optuna.logging.set_verbosity(optuna.logging.ERROR)


def evaluate(x):
    print(json.dumps({"x": x}), flush=True)
    return float(sys.stdin.readline())


def tpe(variables, seed):
    """With Optuna's defaults. Yields the best trial after each call."""
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))

    def suggest(trial, name, lower, upper, integer, log, categorical):
        if categorical:
            return trial.suggest_categorical(name, list(range(lower, upper + 1)))
        return (trial.suggest_int if integer else trial.suggest_float)(name, lower, upper, log=log)

    while True:
        trial = study.ask()
        study.tell(trial, evaluate([suggest(trial, str(i), **v) for i, v in enumerate(variables)]))
        yield {"x": [study.best_params[str(i)] for i in range(len(variables))], "y": study.best_value}


def gp(variables, seed):
    """Ten random points, then expected improvement under a Matérn 5/2 kernel with a length for each variable and a
    noise term, refitted every fifth call. Yields the tried point of least posterior mean, with that mean."""
    random = np.random.default_rng(seed)

    def decode(units):
        """The points that rows of the unit cube stand for, and their features."""
        points, features = [], []
        for u, v in zip(units.T, variables):
            scale, back = (np.log, np.exp) if v["log"] else (np.asarray, np.asarray)
            margin = 0.5 if v["integer"] else 0
            low, high = scale(v["lower"] - margin), scale(v["upper"] + margin)
            x = back(low + u * (high - low))
            x = np.clip(np.round(x) if v["integer"] else x, v["lower"], v["upper"])
            points.append(x)
            if v["categorical"]:
                features += [x == choice for choice in range(v["lower"], v["upper"] + 1)]
            else:
                features.append((scale(x) - low) / (high - low))
        return np.column_stack(points), np.column_stack(features).astype(float)

    n = len(variables)
    units, values = random.random((10, n)), []
    lengths = np.full(decode(units)[1].shape[1], 0.5)
    kernel = ConstantKernel(1, (1e-2, 1e3)) * Matern(lengths, (0.03, 30), nu=2.5) + WhiteKernel(0.1, (1e-8, 2))
    while True:
        points, features = decode(units)
        values.append(evaluate(points[len(values)].tolist()))
        if len(values) < len(units):
            yield None
            continue
        optimizer = "fmin_l_bfgs_b" if len(values) % 5 == 0 else None
        restarts = int(len(values) % 20 == 0)
        model = GaussianProcessRegressor(
            kernel, normalize_y=True, optimizer=optimizer, n_restarts_optimizer=restarts, random_state=seed
        ).fit(features, values)
        kernel = model.kernel_
        means = model.predict(features)
        best = means.argmin()
        yield {"x": points[best].tolist(), "y": means[best]}

        near = units[best] + random.normal(size=(300, n)) * random.choice([0.02, 0.1], (300, 1))
        candidates = np.vstack([random.random((500, n)), near.clip(0, 1)])
        mean, total = model.predict(decode(candidates)[1], return_std=True)
        deviation = np.sqrt(np.maximum(total**2 - kernel.k2.noise_level * np.var(values), 1e-18))
        z = (means[best] - mean) / deviation
        units = np.vstack([units, candidates[(deviation * (z * norm.cdf(z) + norm.pdf(z))).argmax()]])


for line in iter(sys.stdin.readline, ""):
    run = json.loads(line)
    answers = {"tpe": tpe, "gp": gp}[sys.argv[1]](run["variables"], run["seed"])
    for calls, answer in zip(range(1, run["budgets"][-1] + 1), answers):
        if calls in run["budgets"]:
            print(json.dumps({"answer": answer}), flush=True)
