//! `From<Payload>` for the variants of each enum.

use super::{c, nftfx, p, propertyfx, proposervm, secp256k1fx, warp, x};

macro_rules! impl_from {
    ($enum:path { $($variant:ident($payload:ty)),* $(,)? }) => {$(
        impl From<$payload> for $enum {
            fn from(payload: $payload) -> Self {
                Self::$variant(payload)
            }
        }
    )*};
}

impl_from!(x::UnsignedTx {
    Base(x::BaseTx),
    CreateAsset(x::CreateAssetTx),
    Operation(x::OperationTx),
    Import(x::ImportTx),
    Export(x::ExportTx),
});
impl_from!(x::Block { Standard(x::StandardBlock) });
impl_from!(x::Input { Transfer(secp256k1fx::TransferInput) });
impl_from!(x::FungibleOutput { Transfer(secp256k1fx::TransferOutput) });
impl_from!(x::Output {
    Mint(secp256k1fx::MintOutput),
    Transfer(secp256k1fx::TransferOutput),
    NftMint(nftfx::MintOutput),
    NftTransfer(nftfx::TransferOutput),
    PropertyMint(propertyfx::MintOutput),
    PropertyOwned(propertyfx::OwnedOutput),
});
impl_from!(x::Operation {
    Mint(secp256k1fx::MintOperation),
    NftMint(nftfx::MintOperation),
    NftTransfer(nftfx::TransferOperation),
    PropertyMint(propertyfx::MintOperation),
    PropertyBurn(propertyfx::BurnOperation),
});
impl_from!(x::Verifiable {
    Credential(secp256k1fx::Credential),
    NftCredential(nftfx::Credential),
    PropertyCredential(propertyfx::Credential),
});
impl_from!(x::Vertex { Standard(x::StandardVertex), Stop(x::StopVertex) });
impl_from!(p::UnsignedTx {
    AddValidator(p::AddValidatorTx),
    AddSubnetValidator(p::AddSubnetValidatorTx),
    AddDelegator(p::AddDelegatorTx),
    CreateChain(p::CreateChainTx),
    CreateSubnet(p::CreateSubnetTx),
    Import(p::ImportTx),
    Export(p::ExportTx),
    AdvanceTime(p::AdvanceTimeTx),
    RewardValidator(p::RewardValidatorTx),
    RemoveSubnetValidator(p::RemoveSubnetValidatorTx),
    TransformSubnet(p::TransformSubnetTx),
    AddPermissionlessValidator(p::AddPermissionlessValidatorTx),
    AddPermissionlessDelegator(p::AddPermissionlessDelegatorTx),
    TransferSubnetOwnership(p::TransferSubnetOwnershipTx),
    Base(p::BaseTx),
    ConvertSubnetToL1(p::ConvertSubnetToL1Tx),
    RegisterL1Validator(p::RegisterL1ValidatorTx),
    SetL1ValidatorWeight(p::SetL1ValidatorWeightTx),
    IncreaseL1ValidatorBalance(p::IncreaseL1ValidatorBalanceTx),
    DisableL1Validator(p::DisableL1ValidatorTx),
    AddAutoRenewedValidator(p::AddAutoRenewedValidatorTx),
    SetAutoRenewedValidatorConfig(p::SetAutoRenewedValidatorConfigTx),
    RewardAutoRenewedValidator(p::RewardAutoRenewedValidatorTx),
});
impl_from!(p::Block {
    ApricotProposal(p::ApricotProposalBlock),
    ApricotAbort(p::ApricotAbortBlock),
    ApricotCommit(p::ApricotCommitBlock),
    ApricotStandard(p::ApricotStandardBlock),
    ApricotAtomic(p::ApricotAtomicBlock),
    BanffProposal(p::BanffProposalBlock),
    BanffAbort(p::BanffAbortBlock),
    BanffCommit(p::BanffCommitBlock),
    BanffStandard(p::BanffStandardBlock),
});
impl_from!(p::Input { Transfer(secp256k1fx::TransferInput), Locked(p::LockIn) });
impl_from!(p::Output { Transfer(secp256k1fx::TransferOutput), Locked(p::LockOut) });
impl_from!(p::Owner { Secp256k1(secp256k1fx::OutputOwners) });
impl_from!(p::Signer { Empty(p::EmptySigner), ProofOfPossession(p::ProofOfPossession) });
impl_from!(p::Verifiable { Credential(secp256k1fx::Credential), Input(secp256k1fx::Input) });
impl_from!(c::UnsignedTx { Import(c::ImportTx), Export(c::ExportTx) });
impl_from!(c::Verifiable { Credential(secp256k1fx::Credential) });
impl_from!(warp::Signature { BitSet(warp::BitSetSignature) });
impl_from!(warp::Payload { Hash(warp::Hash), AddressedCall(warp::AddressedCall) });
impl_from!(warp::PlatformMessage {
    SubnetToL1Conversion(warp::SubnetToL1Conversion),
    RegisterL1Validator(warp::RegisterL1Validator),
    L1ValidatorRegistration(warp::L1ValidatorRegistration),
    L1ValidatorWeight(warp::L1ValidatorWeight),
});
impl_from!(proposervm::Block { Stateless(proposervm::StatelessBlock), Option(proposervm::OptionBlock), Granite(proposervm::StatelessGraniteBlock) });
