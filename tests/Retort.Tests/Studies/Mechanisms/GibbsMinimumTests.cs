using Retort.Numerics;
using Retort.Studies;

namespace Retort.Tests;

public class GibbsMinimumTests
{
    // Each species but the atoms is at equilibrium with its atoms, and the atoms are conserved. That defines the minimum.
    [Fact]
    public void Random_mixtures_keep_their_atoms_and_are_at_equilibrium_with_them()
    {
        const int Elements = 4;
        const int Species = 30;
        var random = new Random(11);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] Atoms(int e) =>
                [
                    .. Enumerable
                        .Range(0, Species)
                        .Select(i => i < Elements ? (i == e ? 1.0 : 0) : random.Next(3) + (i % Elements == e ? 1 : 0)),
                ];

            List<double[]> atoms = [.. Enumerable.Range(0, Elements).Select(Atoms)];
            double bond = 15 * random.NextDouble();
            double[] pure =
            [
                .. Enumerable.Range(0, Species).Select(i => -bond * (atoms.Sum(a => a[i]) - 1) * random.NextDouble()),
            ];
            double[] fed =
            [
                .. Enumerable
                    .Range(0, Species)
                    .Select(i => i < Elements || random.Next(10) == 0 ? Math.Pow(1e-6, random.NextDouble()) : 0),
            ];

            double[] found = Assert.IsType<double[]>(GibbsMinimum.Of(atoms, pure, fed));

            double Potential(int i) => pure[i] + Math.Log(found[i] / found.Sum());
            atoms.ForEach(a => Close.To(DenseLu.Dot(a, fed), DenseLu.Dot(a, found), 1e-8));
            for (int i = Elements; i < Species; i++)
                Close.To(atoms.Select((a, e) => a[i] * Potential(e)).Sum(), Potential(i), 0, absolute: 1e-8);
        }
    }

    // Cantera 3.2 gives 0.00192789.
    [Fact]
    public void Carbon_dioxide_dissociates_among_species_of_elements_that_are_absent()
    {
        Case vacuum = Case.Parse(
            $$"""
            fluid: gas
            mechanism: '{{LabData.Public("cantera/gri30.yaml")}}'
            feed: {temperature: 3000 K, pressure: 1e-4 atm, molar-flows: {CO2: 1 mol/s} }
            reactor: {type: equilibrium}
            """
        );

        Close.To(0.001927888, vacuum.Ask("y_O2"));
        Close.To(0, vacuum.Ask("y_H2O"));
    }
}
