using static System.FormattableString;

namespace Retort.Tests;

/// <summary>
/// Small mechanisms with closed forms. A and its isomer B have cp = 3.5 R and so does the atom X; D is X₂ with cp = 7 R.
/// No reaction among them changes the heat capacity, so ln K = Δs/R − Δh/RT with constant Δh and Δs.
/// </summary>
internal static class Mechanisms
{
    public const double T = 1000;

    /// <summary>The concentration of each of A, B, X and D in the charge, in mol/m³.</summary>
    public const double C = 2;

    public const double Pressure = 4 * C * Ideal.R * T;

    public static readonly string Cards = Card("A", "C   1", 0, 0) + Card("B", "C   1", -1000, 0.5) + Card("X", "N   1", 0, 0)
        + Card("D", "N   2", -3000, -2, cp: 7);

    public static string Card(string name, string atoms, double h, double s, double cp = 3.5)
    {
        static string Row(params double[] a) => string.Concat(a.Select(x => Invariant($"{x,15:0.00000000E+00}")));
        return $"{name,-24}{atoms,-20}G   200.000  4000.000 1000.00      1\n"
            + $"{Row(cp, 0, 0, 0, 0)}    2\n{Row(h, s, cp, 0, 0)}    3\n{Row(0, 0, h, s)}                   4\n";
    }

    public static string Chemkin(string reactions, string units = "KELVINS") =>
        $"ELEMENTS C N END\nSPECIES A B X D END\nTHERMO\n300 1000 5000\n{Cards}END\nREACTIONS {units}\n{reactions}\nEND\n";

    public static string Cantera(string reaction, string units = "{length: cm, quantity: mol, activation-energy: K}")
    {
        static string Species(string name, string atoms, double h, double s, double cp = 3.5) =>
            Invariant($"- {{name: {name}, composition: {{{atoms}}}, thermo: {{model: NASA7, temperature-ranges: [200, 4000], ")
            + Invariant($"data: [[{cp}, 0, 0, 0, 0, {h}, {s}]]}}}}\n");

        return $"units: {units}\nphases:\n- {{name: gas, thermo: ideal-gas, kinetics: gas}}\nspecies:\n"
            + Species("A", "C: 1", 0, 0)
            + Species("B", "C: 1", -1000, 0.5)
            + Species("X", "N: 1", 0, 0)
            + Species("D", "N: 2", -3000, -2, cp: 7)
            + $"reactions:\n- {reaction}\n";
    }

    /// <summary>A batch that has only just started, with a mechanism in a file of a folder.</summary>
    public static Case Charge(ScratchFolder folder, string file = "mech") =>
        Case.Load(
            folder.Write(
                "case.yaml",
                $$"""
                fluid: gas
                mechanism: {{file}}
                initial: {temperature: 1000 K, concentrations: {A: 2 mol/m^3, B: 2 mol/m^3, X: 2 mol/m^3, D: 2 mol/m^3} }
                reactor: {type: batch}
                time: 0 s
                report: {rate: r_1}
                """
            )
        );

    public static Outcome Start(string mechanism)
    {
        using var folder = new ScratchFolder();
        folder.Write("mech", mechanism);
        return Charge(folder).Solve();
    }

    /// <summary>The rate of the first reaction in that charge, in SI.</summary>
    public static double Rate(string mechanism, params string[] warnings)
    {
        Outcome outcome = Start(mechanism);
        Assert.Empty(outcome.Errors);
        Assert.Equal(warnings, outcome.Warnings.Select(warning => warning.Code));
        return outcome.Solutions[0]["rate"].Value!.Value;
    }

    /// <summary>The example's nine reactions of hydrogen, in a case that is otherwise given.</summary>
    public static Case Hydrogen(string rest) =>
        Case.Parse($"fluid: gas\nmechanism: '{Repository.PathOf("examples/hydrogen-ignition.inp")}'\n{rest}");
}
