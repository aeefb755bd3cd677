namespace Provenance.Evolution.Searching;

/// <summary>A problem, an algorithm or an operator broke a rule on which the record rests. The message names the rule.</summary>
public sealed class ContractException(string message, Exception? cause = null) : Exception(message, cause);
