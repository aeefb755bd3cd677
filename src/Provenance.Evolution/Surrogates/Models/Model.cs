namespace Provenance.Evolution.Surrogates.Models;

/// <summary>A function fitted to samples whose values have mean 0 and variance 1.</summary>
internal abstract class Model
{
    public abstract double Predict(double[] point);
}
