import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn.cluster import DBSCAN, KMeans
from sklearn.compose import make_column_transformer
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.ensemble import ExtraTreesClassifier, HistGradientBoostingClassifier, RandomForestClassifier
from sklearn.exceptions import NotFittedError
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LinearRegression, LogisticRegression, RidgeClassifier
from sklearn.mixture import GaussianMixture
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer, MinMaxScaler, OneHotEncoder, RobustScaler, StandardScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier

import varblind

KNOWN = {
    "tree": lambda: DecisionTreeClassifier(random_state=0),
    "forest": lambda: RandomForestClassifier(20, random_state=0),
    "scaled extra trees": lambda: make_pipeline(MinMaxScaler(), ExtraTreesClassifier(10, random_state=0)),
    "lda": LinearDiscriminantAnalysis,
    "scaled logistic": lambda: make_pipeline(StandardScaler(), LogisticRegression()),
    "twice scaled ridge": lambda: make_pipeline(RobustScaler(), MinMaxScaler((-2, 5)), RidgeClassifier()),
    "scaled k-means": lambda: make_pipeline(StandardScaler(), KMeans(3, n_init=3, random_state=0)),
    "xgboost": lambda: pytest.importorskip("xgboost").XGBClassifier(n_estimators=15, n_jobs=1),
    "scaled xgboost": lambda: make_pipeline(StandardScaler(), KNOWN["xgboost"]()),
    "lightgbm": lambda: pytest.importorskip("lightgbm").LGBMClassifier(n_estimators=15, verbose=-1, n_jobs=1),
}
LIVE = {
    "mixture": lambda: GaussianMixture(3, random_state=0),
    "log and svc": lambda: make_pipeline(FunctionTransformer(np.log), StandardScaler(), SVC()),
}


@pytest.mark.parametrize("kind", KNOWN)
def test_a_known_model_is_translated_proved_and_saved(kind, wine, confirm, tmp_path):
    X, y = wine
    model = KNOWN[kind]().fit(X, pd.factorize(y)[0] if "xgboost" in kind else y)
    result = varblind.select(X, model, target=0.95)
    assert result.json["settings"]["rule"]["id"] == "described"
    assert result.json["stats"]["path"] != "plain"
    confirm(result, model.predict, X)

    new = (X * 1.03).iloc[::3]
    expected = model.predict(new.assign(**X.mean().drop(result.variables)))
    assert result.predict(new[result.variables]).tolist() == expected.tolist()
    if kind in ("forest", "scaled logistic"):
        result.save(tmp_path / "model.json")
        assert varblind.load_model(tmp_path / "model.json").predict(new).tolist() == expected.tolist()
        result.export(tmp_path / "groups.sql", table="wines")
        assert '"wines"' in (tmp_path / "groups.sql").read_text()


@pytest.mark.parametrize("kind", LIVE)
def test_any_other_model_is_asked_and_cannot_be_saved(kind, wine, confirm, tmp_path):
    X, y = wine
    model = LIVE[kind]().fit(X, y)
    result = varblind.select(X, model, target=0.95)
    confirm(result, model.predict, X)
    expected = model.predict(X.assign(**X.mean().drop(result.variables)))
    assert result.predict(X[result.variables]).tolist() == expected.tolist()
    for write, name in [(result.save, "model.json"), (result.export, "tool.xlsx")]:
        with pytest.raises(varblind.VarblindError, match="exists only in your program"):
            write(tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_two_classes_have_one_score_whatever_the_scale(wine, confirm):
    X, y = wine
    model = LinearDiscriminantAnalysis().fit(X, y == "grignolino")
    result = varblind.select(X, model, target=0.97, scale="standard")
    assert result.json["settings"]["rule"]["id"] == "described"
    confirm(result, model.predict, X)


def test_a_pipeline_gets_its_own_columns_and_kinds(customers, confirm):
    X, y = customers
    steps = [(FunctionTransformer(np.log1p), ["income"]), (OneHotEncoder(), ["region", "plan", "member"])]
    model = make_pipeline(make_column_transformer(*steps, remainder="passthrough"), LogisticRegression(max_iter=999))
    model.fit(X, y)
    confirm(varblind.select(X.iloc[:, ::-1].assign(other=1), model, target=0.97), model.predict, X)

    kinds = []
    varblind.score(X, lambda rows: kinds.append(rows.dtypes) or model.predict(rows), keep=["age"])
    assert all(one.to_dict() == {**X.dtypes, "age": float} for one in kinds)


def test_coded_numbers_stay_codes_and_an_imputer_gets_its_gaps(customers):
    X, y = customers
    X = X.assign(plan=X.plan.astype(int), income=X.income.mask(X.age > 60))[["income", "age", "plan"]]
    steps = [(OneHotEncoder(), ["plan"]), (SimpleImputer(strategy="constant", fill_value=500), ["income"])]
    model = make_pipeline(make_column_transformer(*steps, remainder="passthrough"), DecisionTreeClassifier()).fit(X, y)
    result = varblind.score(X, model, keep=["income", "age"])
    assert result.json["assignments"] == [str(label) for label in model.predict(X)]
    assert result.efficiency == (model.predict(X.assign(plan=10)) == model.predict(X)).mean() < 1


def test_catboost_gets_its_categories(customers, confirm):
    X, y = customers
    X = X.assign(plan=X.plan.astype(int))
    options = {"iterations": 20, "verbose": 0, "allow_writing_files": False, "thread_count": 1}
    model = pytest.importorskip("catboost").CatBoostClassifier(cat_features=["region", "plan"], **options).fit(X, y)
    confirm(varblind.select(X, model, target=0.97), model.predict, X.astype({"plan": "category"}))


def test_gaps_reach_only_a_model_that_takes_them(wine):
    X, y = wine
    X = X.mask(np.random.default_rng(0).random(X.shape) < 0.1)
    model = HistGradientBoostingClassifier(max_iter=10).fit(X, y)
    assert varblind.score(X, model, keep=["hue"]).json["assignments"] == model.predict(X).tolist()

    def has_gap(rows):
        return rows.hue.isna()

    assert varblind.score(X, has_gap, keep=["hue"], missing="keep").predict(X).tolist() == X.hue.isna().tolist()
    with pytest.warns(varblind.VarblindWarning, match="Filled in"):
        assert varblind.score(X, has_gap, keep=["hue"]).json["groups"] == [{"name": "False", "rows": len(X)}]


@pytest.mark.parametrize("library", ["xgboost", "lightgbm"])
def test_a_booster_with_gaps_and_categories_is_translated(library, customers):
    X, y = customers
    X = X.assign(region=X.region.str.strip().astype("category"), income=X.income.mask(X.age > 70))
    X["plan"] = X.plan.cat.as_unordered()
    more = {"enable_categorical": True, "tree_method": "hist"} if library == "xgboost" else {}
    model = KNOWN[library]().set_params(**more).fit(X, y)
    result = varblind.select(X, model, target=0.95)
    assert result.json["settings"]["rule"]["id"] == "described"
    assert result.json["assignments"] == [str(label) for label in model.predict(X)]


def test_xgboost_on_a_sparse_matrix_takes_zeros_for_gaps(wine):
    X, y = wine
    X = sparse.csr_matrix(X.where(X.median() < X, 0).to_numpy())
    model = KNOWN["xgboost"]().fit(X, pd.factorize(y)[0])
    for given in (model, model.get_booster()):
        result = varblind.select(X, given, size=2)
        assert result.json["settings"]["rule"]["id"] == "described"
        assert result.json["assignments"] == [str(label) for label in model.predict(X)]


@pytest.mark.parametrize("which", ["some rows", "some blinded rows"])
def test_a_translation_that_differs_gives_way_to_the_model(which, wine, confirm, monkeypatch):
    X, y = wine
    model = LinearDiscriminantAnalysis().fit(X, y)
    usual = LinearDiscriminantAnalysis.predict

    def predict(self, rows):
        is_odd = np.isclose(rows, X.mean()).any(axis=1) if "blinded" in which else True
        return np.where(is_odd & (rows.hue > 1.35), "barbera", usual(self, rows))

    monkeypatch.setattr(LinearDiscriminantAnalysis, "predict", predict)
    with pytest.warns(varblind.VarblindWarning, match=f"gives {which} another label") as caught:
        result = varblind.select(X, model, target=0.9, require="hue")
    assert "model-asked-live" in [one.message.code for one in caught]
    assert result.json["settings"]["rule"]["id"] == "live"
    keep = result.variables
    assert result.efficiency == (model.predict(X.assign(**X.mean().drop(keep))) == model.predict(X)).mean()


def test_a_subclass_with_its_own_predict_is_not_translated(wine, confirm):
    class Cautious(LinearDiscriminantAnalysis):
        def predict(self, rows):
            return np.where(self.predict_proba(rows).max(1) < 0.6, "unsure", super().predict(rows))

    model = Cautious().fit(*wine)
    with pytest.warns(varblind.VarblindWarning, match="predict of its own"):
        confirm(varblind.select(wine[0], model, target=0.9), model.predict, wine[0])


def test_new_rows_get_a_label_that_no_fitted_row_got():
    X = np.arange(40.0).reshape(20, 2)
    result = varblind.score(X, lambda rows: (rows[:, 0] // 20).astype(int), keep=["V1"])
    assert result.predict(np.array([[5.0, 0], [39, 0], [45, 0]])).tolist() == [0, 1, 2]


def test_what_is_no_classifier_is_refused(wine):
    X, _ = wine
    with pytest.raises(varblind.VarblindError, match="scores or probabilities"):
        varblind.select(X, LinearRegression().fit(X, X.hue))
    with pytest.raises(varblind.VarblindError, match='against="labels"'):
        varblind.select(X, DBSCAN().fit(X))
    with pytest.raises(NotFittedError):
        varblind.select(X, make_pipeline(StandardScaler(), LogisticRegression()))
    with pytest.raises(varblind.VarblindError, match="3 values for 178 rows"):
        varblind.select(X, lambda rows: [1, 2, 3])


@pytest.mark.parametrize("gap", [np.nan, None])
def test_an_encoder_that_knows_gaps_gets_them(gap, customers):
    X = customers[0].assign(region=customers[0].region.astype(object).where(customers[0].age < 60, gap))
    encoder = make_column_transformer((OneHotEncoder(), ["region"]), (StandardScaler(), ["income"]))
    model = make_pipeline(encoder, LogisticRegression()).fit(X, X.age >= 60)
    result = varblind.select(X, model, target=1)
    assert result.variables == ["region"]
    assert result.predict(X).tolist() == model.predict(X).tolist() == (X.age >= 60).tolist()


@pytest.mark.parametrize("has_model", [True, False])
def test_labels_come_back_as_they_were_given(has_model, wine):
    X, y = wine[0], wine[1].map({"barolo": "NA", "grignolino": " EU ", "barbera": "null"})
    model = LinearDiscriminantAnalysis().fit(X, y)
    result = varblind.score(
        X, model if has_model else None, keep=list(X), label=y, against="labels", rule=None if has_model else "lda"
    )
    assert (result.json["rows"], result.efficiency) == (len(X), model.score(X, y))
    assert result.predict(X).tolist() == model.predict(X).tolist()


def test_an_empty_text_is_a_label_too(wine):
    def flag(rows):
        return np.where(rows.alcohol > 13, "high", "")

    assert varblind.select(wine[0], flag, target=1).predict(wine[0]).tolist() == flag(wine[0]).tolist()


def test_columns_may_have_numbers_for_names(wine):
    X, y = pd.DataFrame(wine[0].to_numpy()), wine[1]
    model = LinearDiscriminantAnalysis().fit(X, y)
    result = varblind.score(X, model, keep=[2, 5])
    assert result.variables == [2, 5]
    assert result.efficiency == varblind.score(wine[0], model, keep=["flavanoids", "proline"]).efficiency
    assert varblind.BlindingSelector(model, size=2, require=[2, 5]).fit(X, y).get_support(True).tolist() == [2, 5]
